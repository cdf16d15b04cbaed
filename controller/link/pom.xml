<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pumpctl</groupId>
    <artifactId>pumpctl-controller</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>pumpctl-link</artifactId>
  <description>MQTT, notifications and SCADA</description>

  <dependencies>
    <dependency>
      <groupId>org.pumpctl</groupId>
      <artifactId>pumpctl-box</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.paho</groupId>
      <artifactId>org.eclipse.paho.client.mqttv3</artifactId>
      <version>1.2.5</version>
    </dependency>
    <dependency>
      <groupId>org.eclipse.paho</groupId>
      <artifactId>org.eclipse.paho.mqttv5.client</artifactId>
      <version>1.2.5</version>
    </dependency>
  </dependencies>
</project>
