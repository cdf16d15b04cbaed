<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pumpctl</groupId>
    <artifactId>pumpctl-controller</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>pumpctl-service</artifactId>
  <description>Joins the box and its links into a live run</description>

  <dependencies>
    <dependency>
      <groupId>org.pumpctl</groupId>
      <artifactId>pumpctl-link</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
