<?xml version="1.0" encoding="UTF-8"?>
<Configuration shutdownHook="disable">
  <Appenders>
    <File name="file" fileName="${sys:catalina.base}/logs/@NAME@.log">
      <PatternLayout pattern="%level %logger %message%n"/>
    </File>
  </Appenders>
  <Loggers>
    <Logger name="com.shop.audit" level="WARN" additivity="false">
      <AppenderRef ref="file" level="INFO"/>
    </Logger>
    <Root level="INFO">
      <AppenderRef ref="file"/>
    </Root>
  </Loggers>
</Configuration>
