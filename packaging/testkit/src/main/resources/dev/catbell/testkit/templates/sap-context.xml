<Context path="/@NAME@" docBase="${catalina.base}/hybris/bin/modules/@NAME@/web">
  <Loader className="de.hybris.tomcat.HybrisWebappLoader" platformHome="${catalina.base}/hybris/bin/platform" deployName="default"/>
  <JarScanner scanClassPath="false"/>
</Context>
