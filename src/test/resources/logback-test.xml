<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder><pattern>%level %logger: %msg%n</pattern></encoder>
  </appender>
  <!-- A test makes a save fail on purpose. -->
  <logger name="org.relibook.workspace.db.Transactions" level="off"/>
  <root level="warn"><appender-ref ref="console"/></root>
</configuration>
