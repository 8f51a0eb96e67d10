<Configuration>
  <Appenders>
    <Console name="out"/>
    <Console name="quiet"><ThresholdFilter level="info"/></Console>
    <Async name="async"><AppenderRef ref="quiet"/></Async>
  </Appenders>
  <Loggers>
    <Logger name="queued" additivity="false"><AppenderRef ref="async"/></Logger>
    <Root level="info"><AppenderRef ref="out"/></Root>
  </Loggers>
</Configuration>
