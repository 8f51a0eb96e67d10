<?xml version="1.0" encoding="UTF-8"?>
<!--
  Builds front ends beside the back end, with plain Ant 1.10. In an extension's buildcallbacks.xml:

    <import file="${ext.shop.path}/resources/ant/catbell-macros.xml"/>

    <macrodef name="shop_after_clean">
      <sequential><catbell-fe-start dir="${ext.shop.path}/web" output="dist"/></sequential>
    </macrodef>
    <macrodef name="shop_after_build_all_extensions">
      <sequential><catbell-fe-wait/></sequential>
    </macrodef>
    <macrodef name="shop_before_production">
      <sequential><catbell-fe-start dir="${ext.shop.path}/web" output="dist"/><catbell-fe-wait/></sequential>
    </macrodef>
    <target name="shop_fe" extensionOf="build_fe">
      <catbell-fe-start dir="${ext.shop.path}/web" output="dist"/>
    </target>

  The front end is built when the call has clean before all, or has production, fe or build_fe.
  Properties: fe.build.enabled (true, false or auto), fe.build.async.wait.min (15), fe.node.home, fe.project.dir.
  Names that begin with "catbell." are internal.
-->
<project name="catbell" xmlns:if="ant:if" xmlns:unless="ant:unless"
         xmlns:rsel="antlib:org.apache.tools.ant.types.resources.selectors"
         xmlns:rcmp="antlib:org.apache.tools.ant.types.resources.comparators">

  <extension-point name="build_fe" description="Builds the front ends, one after the other."/>
  <extension-point name="build_be" description="Builds the back end."/>

  <target name="fe" depends="build_fe" description="Builds the front ends alone, side by side.">
    <echo unless:set="catbell.fe.named" level="warning"
          taskname="fe" message="The front end is left out, because nothing starts it. Call catbell-fe-start from a target with extensionOf=&quot;build_fe&quot;."/>
    <catbell-fe-wait/>
  </target>
  <target name="be" depends="build_be" description="Builds the back end alone."/>

  <condition property="catbell.sap">
    <or>
      <available file="${basedir}/setantenv.sh"/>
      <available file="${basedir}/setantenv.bat"/>
    </or>
  </condition>
  <bindtargets if:set="catbell.sap" targets="build" extensionPoint="build_be"/>

  <macrodef name="catbell-fe-start" description="Starts a front end's install and build, and returns at once.">
    <attribute name="dir" description="The folder that holds package.json."/>
    <attribute name="output" default="" description="A folder to clear first, absolute or relative to dir."/>
    <attribute name="script" default="build" description="The script of package.json to run."/>
    <sequential>
      <local name="catbell.dir"/>
      <local name="catbell.left"/>
      <local name="catbell.starting"/>
      <local name="catbell.waits.later"/>
      <local name="catbell.node"/>
      <property name="catbell.fe.named" value="true"/>
      <property name="catbell.dir" location="@{dir}"/>
      <catbell-decide/>
      <sequential if:set="catbell.fe.wanted">
        <fail message="${catbell.dir} has no package.json. Correct the dir of catbell-fe-start.">
          <condition><not><available file="${catbell.dir}/package.json"/></not></condition>
        </fail>
        <!-- The runner lists the package.json of each of its lanes. Comparing content sees through symbolic links. -->
        <condition if:set="catbell.env.CATBELL_FRONT_ENDS" property="catbell.left">
          <or>
            <equals arg1="${catbell.env.CATBELL_FRONT_ENDS}" arg2="all"/>
            <resourcecount when="greater" count="0">
              <restrict>
                <path path="${catbell.env.CATBELL_FRONT_ENDS}"/>
                <rsel:exists/>
                <rsel:compare when="equal">
                  <rcmp:content/>
                  <control><file file="${catbell.dir}/package.json"/></control>
                </rsel:compare>
              </restrict>
            </resourcecount>
          </or>
        </condition>
        <echo if:set="catbell.left" taskname="fe" level="info" message="Leaving ${catbell.dir} to Catbell's runner."/>
        <condition property="catbell.starting">
          <not>
            <or>
              <isset property="catbell.left"/>
              <isset property="catbell.fe.started.${catbell.dir}"/>
              <and>
                <isset property="catbell.fe.list"/>
                <resourcecontains resource="${catbell.fe.list}" substring="|${catbell.dir}|"/>
              </and>
            </or>
          </not>
        </condition>
      </sequential>
      <sequential if:set="catbell.starting">
        <catbell-settings/>
        <echo if:set="catbell.fe.list" file="${catbell.fe.list}" append="true" message="|${catbell.dir}|"/>
        <catbell-find-node dir="${catbell.dir}"/>
        <catbell-launch dir="${catbell.dir}" output="@{output}" script="@{script}" node="${catbell.node}"/>
        <!-- Other calls may never reach catbell-fe-wait, or reach it only after production has packaged. -->
        <condition property="catbell.waits.later">
          <and>
            <matches string=",${ant.project.invoked-targets}," pattern="^((?!,production,).)*,(all|build|fe),"/>
            <not><contains string=",${ant.project.invoked-targets}," substring=",build_fe,"/></not>
          </and>
        </condition>
        <catbell-await unless:set="catbell.waits.later"/>
      </sequential>
    </sequential>
  </macrodef>

  <macrodef name="catbell-fe-wait" description="Waits for every front end that was started, and fails if one does.">
    <sequential>
      <local name="catbell.unstarted"/>
      <catbell-decide/>
      <!-- Without clean, as in "ant all production", nothing has called catbell-fe-start. -->
      <condition property="catbell.unstarted">
        <and>
          <isset property="catbell.fe.wanted"/>
          <not><isset property="catbell.fe.named"/></not>
          <not><matches string=",${ant.project.invoked-targets}," pattern=",(fe|build_fe),"/></not>
        </and>
      </condition>
      <sequential if:set="catbell.unstarted">
        <!-- The called project cannot set our properties, so it lists what it has built in a file. -->
        <tempfile property="catbell.fe.list" destdir="${java.io.tmpdir}" prefix="catbell-fe" createfile="true" deleteonexit="true"/>
        <antcall target="fe"/>
        <property name="catbell.fe.named" value="true"/>
      </sequential>
      <catbell-await/>
    </sequential>
  </macrodef>

  <!-- Internal. Sets catbell.fe.wanted, or says once why the front end is left out. -->
  <macrodef name="catbell-decide">
    <sequential>
      <local name="catbell.off"/>
      <local name="catbell.quiet"/>
      <property environment="catbell.env"/>
      <property name="fe.build.enabled" value="auto"/>
      <fail message="fe.build.enabled is '${fe.build.enabled}'. Write true, false or auto.">
        <condition>
          <not><matches string="${fe.build.enabled}" pattern="(?i)^\s*(true|yes|on|false|no|off|auto)?\s*$"/></not>
        </condition>
      </fail>
      <condition property="catbell.off">
        <matches string="${fe.build.enabled}" pattern="(?i)false|no|off"/>
      </condition>
      <condition unless:set="catbell.off" property="catbell.fe.wanted">
        <or>
          <matches string="${fe.build.enabled}" pattern="(?i)true|yes|on"/>
          <matches string=",${ant.project.invoked-targets}," pattern=",clean,(.*,)?all,|,(production|fe|build_fe),"/>
        </or>
      </condition>
      <!-- Catbell's runner builds the front ends itself, and reports those that it leaves out. -->
      <condition property="catbell.quiet">
        <or>
          <isset property="catbell.fe.wanted"/>
          <isset property="catbell.fe.explained"/>
          <isset property="catbell.env.CATBELL_FRONT_ENDS"/>
        </or>
      </condition>
      <sequential unless:set="catbell.quiet">
        <property name="catbell.fe.explained" value="true"/>
        <echo if:set="catbell.off" taskname="fe" level="warning"
              message="The front end is left out, because fe.build.enabled is ${fe.build.enabled}."/>
        <echo unless:set="catbell.off" taskname="fe" level="warning"
              message="The front end is left out, because the targets (${ant.project.invoked-targets}) have neither clean before all, nor production. Add -Dfe.build.enabled=true to build it."/>
      </sequential>
    </sequential>
  </macrodef>

  <!-- Internal. -->
  <macrodef name="catbell-await">
    <sequential>
      <local name="catbell.count"/>
      <resourcecount property="catbell.count">
        <propertyset><propertyref prefix="catbell.fe.started."/></propertyset>
      </resourcecount>
      <sequential if:set="catbell.fe.any">
        <waitfor maxwait="${fe.build.async.wait.min}" maxwaitunit="minute" checkevery="25">
          <or>
            <isset property="catbell.fe.failure"/>
            <resourcecount count="${catbell.count}">
              <propertyset><propertyref prefix="catbell.fe.built."/></propertyset>
            </resourcecount>
          </or>
        </waitfor>
        <fail if="catbell.fe.failure" message="${catbell.fe.failure}"/>
        <fail message="The front end was not built within ${fe.build.async.wait.min} min of waiting. Raise fe.build.async.wait.min.">
          <condition>
            <resourcecount when="less" count="${catbell.count}">
              <propertyset><propertyref prefix="catbell.fe.built."/></propertyset>
            </resourcecount>
          </condition>
        </fail>
      </sequential>
    </sequential>
  </macrodef>

  <!-- Internal. Sets the defaults late, because the platform may read local.properties after this file. -->
  <macrodef name="catbell-settings">
    <sequential>
      <property name="fe.build.async.wait.min" value="15"/>
      <fail message="fe.build.async.wait.min is '${fe.build.async.wait.min}'. Write a whole number of minutes, such as 15.">
        <condition><not><matches string="${fe.build.async.wait.min}" pattern="^\d{1,6}$"/></not></condition>
      </fail>
      <property if:set="catbell.sap" name="fe.project.dir" location="${basedir}/../.."/>
      <property name="fe.project.dir" location="${basedir}"/>
    </sequential>
  </macrodef>

  <!-- Internal. Sets the caller's catbell.node. npmancillary's Node is old, so only an extension's front end gets it. -->
  <macrodef name="catbell-find-node">
    <attribute name="dir"/>
    <sequential>
      <local name="catbell.home"/>
      <local name="catbell.ancillary"/>
      <property if:set="fe.node.home" name="catbell.home" value="${fe.node.home}"/>
      <condition if:set="ext.npmancillary.path" property="catbell.ancillary">
        <resourcecount when="greater" count="0">
          <restrict>
            <filelist dir="@{dir}">
              <file name="extensioninfo.xml"/>
              <file name="../extensioninfo.xml"/>
              <file name="../../extensioninfo.xml"/>
              <file name="../../../extensioninfo.xml"/>
              <file name="../../../../extensioninfo.xml"/>
              <file name="../../../../../extensioninfo.xml"/>
              <file name="../../../../../../extensioninfo.xml"/>
            </filelist>
            <rsel:exists/>
          </restrict>
        </resourcecount>
      </condition>
      <condition property="catbell.system" value="win"><os family="windows"/></condition>
      <condition property="catbell.system" value="darwin" else="linux"><os family="mac"/></condition>
      <pathconvert if:set="catbell.ancillary" property="catbell.home" setonempty="false">
        <last>
          <sort>
            <dirset dir="${ext.npmancillary.path}/resources/npm/node" includes="node-*-${catbell.system}*" erroronmissingdir="false"/>
          </sort>
        </last>
      </pathconvert>
      <sequential if:set="catbell.home">
        <condition property="catbell.node" value="${catbell.home}/node.exe" else="${catbell.home}/bin/node">
          <os family="windows"/>
        </condition>
        <chmod perm="a+x" failonerror="false">
          <fileset dir="${catbell.home}" includes="bin/node" erroronmissingdir="false"/>
        </chmod>
      </sequential>
      <property name="catbell.node" value="node"/>
    </sequential>
  </macrodef>

  <!-- Internal. Takes attributes, because the caller's local properties are gone before the thread ends. -->
  <macrodef name="catbell-launch">
    <attribute name="dir"/>
    <attribute name="output"/>
    <attribute name="script"/>
    <attribute name="node"/>
    <sequential>
      <property name="catbell.fe.any" value="true"/>
      <property name="catbell.fe.started.@{dir}" value="true"/>
      <parallel>
        <daemons>
          <sequential>
            <exec taskname="fe" executable="@{node}" dir="@{dir}"
                  resultproperty="catbell.fe.exit.@{dir}" failifexecutionfails="false">
              <!-- Windows would mangle the program as an argument. -->
              <arg value="--eval=eval(process.env.CATBELL_FE_PROGRAM)"/>
              <env key="CATBELL_FE_PROGRAM" value="${catbell.fe.program}"/>
              <env key="CATBELL_FE_OUTPUT" value="@{output}"/>
              <env key="CATBELL_FE_SCRIPT" value="@{script}"/>
              <env key="CATBELL_FE_PROJECT" value="${fe.project.dir}"/>
              <env key="CATBELL_FE_NODE" value="@{node}"/>
            </exec>
            <property unless:set="catbell.fe.exit.@{dir}" name="catbell.fe.failure"
                      value="The front end in @{dir} needs Node, and '@{node}' could not be started. Put it on the PATH, or set fe.node.home."/>
            <condition property="catbell.fe.built.@{dir}">
              <equals arg1="${catbell.fe.exit.@{dir}}" arg2="0"/>
            </condition>
            <property unless:set="catbell.fe.built.@{dir}" name="catbell.fe.failure"
                      value="The front end in @{dir} failed with exit code ${catbell.fe.exit.@{dir}}. See the [fe] lines above."/>
          </sequential>
        </daemons>
      </parallel>
    </sequential>
  </macrodef>

  <!-- Internal. Node does what Ant cannot: follow links before it deletes, and end npm's children when Ant ends. -->
  <property name="catbell.fe.program"><![CDATA[
    const fs = require('fs');
    const path = require('path');
    const { spawn, spawnSync } = require('child_process');
    const windows = process.platform === 'win32';
    const base = fs.realpathSync('.');
    const settings = process.env;
    let child;
    delete settings.CATBELL_FE_PROGRAM;

    const AMONG_SOURCES = /\/\.git\/|\/(src|sources?|_ui-src|testsrc)\/(?!(.*\/)?(dist|build|out|generated|static)\/)/i;
    const PROJECT_FILE = /^(\.git|\.svn|(build|pom|extensioninfo)\.xml|(package|catbell)\.json)$/i;
    const SOURCE_FILE = /(\.(java|jsp|tag|less|scss|sass|vue|jsx|tsx)|(?<!\.d)\.ts)$/i;

    function within(folder, file) {
      return (file + path.sep).startsWith(path.join(folder, path.sep));
    }

    function holdsSources(folder) {
      return fs.readdirSync(folder, { withFileTypes: true }).some(entry =>
        PROJECT_FILE.test(entry.name) || SOURCE_FILE.test(entry.name)
        || (entry.isDirectory() && holdsSources(path.join(folder, entry.name))));
    }

    // An extension may be linked into the project from elsewhere.
    function extensionAround(folder) {
      if (fs.existsSync(path.join(folder, 'extensioninfo.xml'))) return folder;
      return path.dirname(folder) === folder ? base : extensionAround(path.dirname(folder));
    }

    function clear(output) {
      const folder = fs.realpathSync(output);
      const homes = [fs.realpathSync(settings.CATBELL_FE_PROJECT), extensionAround(base)];
      const home = homes.find(candidate => within(candidate, folder));
      if (!home) {
        throw new Error('Will not clear ' + folder + ': it is outside the project. Correct output, or set fe.project.dir.');
      }
      const below = '/' + path.relative(home, folder).split(path.sep).join('/') + '/';
      const committed = spawnSync('git', ['ls-files'], { cwd: folder, encoding: 'utf8' }).stdout;
      if (AMONG_SOURCES.test(below) || committed || holdsSources(folder)) {
        throw new Error('Will not clear ' + folder + ': it holds sources. Name a folder that only the build writes to.');
      }
      fs.readdirSync(folder).forEach(name => fs.rmSync(path.join(folder, name), { recursive: true, force: true }));
    }

    // Unzipping the platform loses run bits, and turns links into text files.
    function useOwnNode(programs) {
      settings.PATH = programs + path.delimiter + settings.PATH;
      for (const name of windows ? [] : ['npm', 'npx']) {
        const link = path.join(programs, name);
        const target = '../lib/node_modules/npm/bin/' + name + '-cli.js';
        const script = path.join(programs, target);
        if (!fs.existsSync(script)) continue;
        if (!(fs.statSync(script).mode & 0o100)) fs.chmodSync(script, 0o755);
        if (!fs.existsSync(link) || !fs.lstatSync(link).isSymbolicLink()) {
          // Another storefront may be doing the same.
          fs.symlinkSync(target, link + process.pid);
          fs.renameSync(link + process.pid, link);
        }
      }
    }

    function endChildren() {
      try {
        if (child && !windows) process.kill(-child.pid, 'SIGKILL');
      } catch (alreadyGone) {
        // Nothing was left to end.
      }
    }

    function quit(message, exitCode) {
      endChildren();
      console.error(message);
      process.exit(exitCode);
    }

    // Ant sends no signal if it is killed, or if it fails while this program is being started.
    function endWithAnt() {
      const stop = () => quit('Stopped with Ant.', 1);
      ['SIGTERM', 'SIGINT', 'SIGHUP'].forEach(signal => process.on(signal, stop));
      const ant = process.ppid;
      // If Ant has gone already, the parent is some other process. Then this throws, as console.log would not.
      fs.writeSync(1, 'Node ' + process.version + '\n');
      setInterval(() => process.ppid === ant || stop(), 100).unref();
    }

    function npm(...words) {
      const shown = 'npm ' + words.join(' ');
      console.log(shown + ' in ' + base);
      return new Promise(done => {
        child = spawn('npm', words, { stdio: ['ignore', 'inherit', 'inherit'], shell: windows, detached: !windows });
        child.on('error', error => quit('npm could not be started (' + error.code + '). Put it on the PATH.', 127));
        child.on('exit', code => (code === 0 ? done() : quit(shown + ' ended with exit code ' + code + '.', code || 1)));
      });
    }

    async function build() {
      const { CATBELL_FE_NODE: node, CATBELL_FE_OUTPUT: output, CATBELL_FE_SCRIPT: script } = settings;
      endWithAnt();
      if (!/^[\w:.-]+$/.test(script)) throw new Error('"' + script + '" is not the name of a script. Correct script.');
      if (node !== 'node') useOwnNode(path.dirname(path.resolve(node)));
      if (output && fs.existsSync(output)) clear(output);
      await npm(['package-lock.json', 'npm-shrinkwrap.json'].some(lock => fs.existsSync(lock)) ? 'ci' : 'install');
      await npm('run', script);
    }

    build().catch(error => quit(error.message, 1));
  ]]></property>
</project>
