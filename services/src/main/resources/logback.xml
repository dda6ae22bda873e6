<configuration>
  <appender name="STDERR" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>
  <!-- Libraries stay at WARN whatever is asked: below that they print requests, headers and records. -->
  <logger name="dev.headroom" level="${HEADROOM_LOG_LEVEL:-WARN}"/>
  <!-- Kafka warns of every retry, and HAPI quotes the message that it could not read. -->
  <logger name="kafka" level="ERROR"/>
  <!-- The embedded broker calls things errors that need no action: a batch that overtakes the first
       one to a new partition, or a controller that registers before it leads, both of which are retried,
       and its own slowness on a busy machine. -->
  <logger name="kafka.server.ControllerApis" level="${HEADROOM_LOG_LEVEL_KAFKA:-OFF}"/>
  <logger name="org.apache.kafka.server.controller.ControllerRegistrationManager" level="${HEADROOM_LOG_LEVEL_KAFKA:-OFF}"/>
  <logger name="kafka.server.ReplicaManager" level="${HEADROOM_LOG_LEVEL_KAFKA:-OFF}"/>
  <logger name="org.apache.kafka.controller.ReplicationControlManager" level="${HEADROOM_LOG_LEVEL_KAFKA:-OFF}"/>
  <logger name="org.apache.kafka.controller.EventPerformanceMonitor" level="${HEADROOM_LOG_LEVEL_KAFKA:-OFF}"/>
  <logger name="state.change.logger" level="ERROR"/>
  <logger name="org.apache.kafka" level="${HEADROOM_LOG_LEVEL_KAFKA:-ERROR}"/>
  <logger name="ca.uhn" level="OFF"/>
  <root level="WARN">
    <appender-ref ref="STDERR"/>
  </root>
</configuration>
