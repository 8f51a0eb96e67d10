<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <appender name="file" class="ch.qos.logback.core.FileAppender">
    <file>${catalina.base}/logs/@NAME@.log</file>
    <encoder>
      <pattern>%level %logger %message%n</pattern>
    </encoder>
  </appender>
  <appender name="audit" class="ch.qos.logback.core.FileAppender">
    <file>${catalina.base}/logs/@NAME@-audit.log</file>
    <filter class="ch.qos.logback.classic.filter.ThresholdFilter">
      <level>INFO</level>
    </filter>
    <encoder>
      <pattern>%level %logger %message%n</pattern>
    </encoder>
  </appender>
  <logger name="com.shop.audit" level="WARN" additivity="false">
    <appender-ref ref="audit"/>
  </logger>
  <root level="INFO">
    <appender-ref ref="file"/>
  </root>
</configuration>
