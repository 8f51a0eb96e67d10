<!DOCTYPE log4j:configuration SYSTEM "log4j.dtd">
<log4j:configuration xmlns:log4j="http://jakarta.apache.org/log4j/">
  <appender name="out" class="org.apache.log4j.ConsoleAppender"><layout class="org.apache.log4j.SimpleLayout"/></appender>
  <appender name="quiet" class="org.apache.log4j.ConsoleAppender">
    <param name="Threshold" value="INFO"/>
    <layout class="org.apache.log4j.SimpleLayout"/>
  </appender>
  <appender name="async" class="org.apache.log4j.AsyncAppender"><appender-ref ref="quiet"/></appender>
  <logger name="queued" additivity="false"><appender-ref ref="async"/></logger>
  <root><level value="INFO"/><appender-ref ref="out"/></root>
</log4j:configuration>
