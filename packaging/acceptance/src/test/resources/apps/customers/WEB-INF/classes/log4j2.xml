<Configuration>
  <Appenders><Console name="out"><PatternLayout pattern="%p %c %m%n"/></Console></Appenders>
  <Loggers><Root level="info"><AppenderRef ref="out"/></Root></Loggers>
</Configuration>
