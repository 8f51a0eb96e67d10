<?xml version="1.0" encoding="UTF-8"?>
<!-- A stand-in for SAP Commerce's platform build: its targets and the order of its callbacks, and nothing else. -->
<project name="platform" default="all">
  <typedef resource="net/sf/antcontrib/antlib.xml" classpath="lib/ant-contrib.jar"/>
  <property environment="env"/>
  <property file="extensions.properties"/>
  <import optional="true">
    <fileset dir="../custom" includes="*/buildcallbacks.xml" erroronmissingdir="false"/>
    <file file="../../config/buildcallbacks.xml"/>
  </import>

  <macrodef name="event">
    <attribute name="name"/>
    <sequential>
      <echo file="${env.EVENTS}" append="true" message="@{name}${line.separator}"/>
    </sequential>
  </macrodef>

  <!-- A callback that nobody defines is passed over. A one-line antlib is how plain Ant calls a macro by its name. -->
  <macrodef name="callback">
    <attribute name="name"/>
    <sequential>
      <if>
        <typefound name="@{name}"/>
        <then>
          <echo file="call-@{name}.xml">&lt;antlib>&lt;presetdef name="call">&lt;@{name}/>&lt;/presetdef>&lt;/antlib></echo>
          <typedef file="call-@{name}.xml"/>
          <call/>
        </then>
      </if>
    </sequential>
  </macrodef>

  <target name="clean">
    <callback name="_before_clean"/>
    <!-- Long enough for a front end that starts too early to be caught. -->
    <sleep milliseconds="300"/>
    <event name="clean"/>
    <for list="${extensions}" param="extension">
      <sequential>
        <callback name="@{extension}_before_clean"/>
        <callback name="@{extension}_after_clean"/>
      </sequential>
    </for>
    <callback name="_after_clean"/>
  </target>

  <target name="build">
    <callback name="_before_build"/>
    <event name="build started with ${env.ANT_OPTS}"/>
    <for list="${extensions}" param="extension">
      <sequential>
        <callback name="@{extension}_before_build"/>
        <callback name="@{extension}_after_build"/>
      </sequential>
    </for>
    <!-- With -Dawait=TEXT the build lasts until that event, which shows that something runs beside it. -->
    <if>
      <isset property="await"/>
      <then>
        <waitfor maxwait="120" maxwaitunit="second" checkevery="20" timeoutproperty="alone">
          <resourcecontains resource="${env.EVENTS}" substring="${await}"/>
        </waitfor>
      </then>
    </if>
    <fail if="alone" message="Nothing ran beside the build."/>
    <fail if="broken" message="Compile failed."/>
    <event name="compiled"/>
    <for list="${extensions}" param="extension">
      <sequential>
        <callback name="@{extension}_after_build_all_extensions"/>
      </sequential>
    </for>
    <callback name="_after_build"/>
  </target>

  <target name="server">
    <callback name="_before_server"/>
    <event name="server"/>
  </target>

  <target name="all" depends="build,server">
    <event name="all of ${ant.project.invoked-targets}"/>
    <callback name="_after_all"/>
  </target>

  <target name="customize"/>

  <target name="production">
    <for list="${extensions}" param="extension">
      <sequential>
        <callback name="@{extension}_before_production"/>
      </sequential>
    </for>
    <event name="production"/>
  </target>

  <target name="safe_feed" depends="clean,build"/>
</project>
