<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pumpctl</groupId>
    <artifactId>pumpctl-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>pumpctl-controller</artifactId>
  <packaging>pom</packaging>
  <description>All that knows what a station is for</description>

  <modules>
    <module>model</module>
    <module>core</module>
    <module>box</module>
    <module>link</module>
    <module>service</module>
    <module>sim</module>
    <module>dashboard</module>
    <module>cli</module>
    <module>lab</module>
  </modules>

  <properties>
    <root>${project.basedir}/../..</root>
  </properties>

  <dependencies>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
