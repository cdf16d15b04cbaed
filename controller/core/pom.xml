<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pumpctl</groupId>
    <artifactId>pumpctl-controller</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>pumpctl-core</artifactId>
  <description>One scan, with no I/O and no clock</description>

  <dependencies>
    <dependency>
      <groupId>org.pumpctl</groupId>
      <artifactId>pumpctl-model</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
