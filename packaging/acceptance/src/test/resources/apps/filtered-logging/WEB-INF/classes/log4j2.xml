<Configuration>
  <ThresholdFilter level="INFO" onMatch="ACCEPT" onMismatch="NEUTRAL"/>
  <Appenders><Console name="out"><PatternLayout pattern="%m%n"/></Console></Appenders>
  <Loggers><Root level="info"><AppenderRef ref="out"/></Root></Loggers>
</Configuration>
