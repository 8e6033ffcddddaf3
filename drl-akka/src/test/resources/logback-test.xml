<?xml version="1.0" encoding="UTF-8"?>
<!-- Nothing is printed. A test that cares about the log attaches its own appender, and fails with what it saw. -->
<configuration>
  <appender name="nowhere" class="ch.qos.logback.core.helpers.NOPAppender"/>
  <root level="INFO">
    <appender-ref ref="nowhere"/>
  </root>
</configuration>
