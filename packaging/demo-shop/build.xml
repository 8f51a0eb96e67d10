<?xml version="1.0" encoding="UTF-8"?>
<project name="demo-shop" default="build">
  <description>Builds the demo shop's back end. The storefront page is npm's job, in web.</description>

  <!-- The WAR's jars and the servlet API. Maven copies them here; -Dlib.dir names another folder. -->
  <property name="lib.dir" location="target/lib"/>
  <property name="out.dir" location="target/ant"/>

  <target name="check">
    <fail message="There are no jars in ${lib.dir}. Run mvn package first, or give -Dlib.dir.">
      <condition>
        <resourcecount count="0">
          <fileset dir="${lib.dir}" includes="**/*.jar" erroronmissingdir="false"/>
        </resourcecount>
      </condition>
    </fail>
  </target>

  <target name="compile" depends="check" description="Compiles the sources">
    <mkdir dir="${out.dir}/classes"/>
    <javac srcdir="src/main/java" destdir="${out.dir}/classes" release="17" encoding="UTF-8" debug="true"
           includeantruntime="false">
      <compilerarg line="-parameters -proc:none"/>
      <classpath>
        <fileset dir="${lib.dir}" includes="**/*.jar"/>
      </classpath>
    </javac>
  </target>

  <target name="resources" description="Copies the settings and SQL scripts">
    <copy todir="${out.dir}/classes">
      <fileset dir="src/main/resources"/>
    </copy>
  </target>

  <target name="build" depends="compile,resources" description="Builds target/ant/shop.jar">
    <jar destfile="${out.dir}/shop.jar" basedir="${out.dir}/classes"/>
  </target>

  <target name="all" depends="build" description="The same as build, under the name that SAP Commerce uses"/>

  <target name="clean" description="Deletes what Ant built">
    <delete dir="${out.dir}"/>
  </target>
</project>
