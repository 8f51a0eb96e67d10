<Configuration>
  <Appenders><Console name="out"/></Appenders>
  <Loggers>
    <Logger name="shop" level="info"><AppenderRef ref="out"/></Logger>
    <Root level="info"/>
  </Loggers>
</Configuration>
