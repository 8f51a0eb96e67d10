<?xml version="1.0" encoding="UTF-8"?>
<Configuration status="warn" shutdownHook="disable">
  <Appenders>
    <RollingFile name="file" fileName="${sys:catalina.base}/logs/shop.log"
                 filePattern="${sys:catalina.base}/logs/shop-%i.log">
      <PatternLayout charset="UTF-8" pattern="%d{ISO8601} %-5level [%thread] %logger - %enc{%message}{CRLF}%n"/>
      <SizeBasedTriggeringPolicy size="10 MB"/>
      <DefaultRolloverStrategy max="2"/>
    </RollingFile>
  </Appenders>
  <Loggers>
    <Logger name="dev.catbell.shop" level="info"/>
    <Logger name="org.springframework" level="warn"/>
    <Logger name="org.springdoc" level="error"/>
    <Root level="info">
      <AppenderRef ref="file"/>
    </Root>
  </Loggers>
</Configuration>
