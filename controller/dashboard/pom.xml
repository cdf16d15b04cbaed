<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pumpctl</groupId>
    <artifactId>pumpctl-controller</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>pumpctl-dashboard</artifactId>
  <description>The web server and its page</description>

  <dependencies>
    <dependency>
      <groupId>org.pumpctl</groupId>
      <artifactId>pumpctl-link</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>preact</artifactId>
      <version>10.26.9</version>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>chart.js</artifactId>
      <version>4.4.9</version>
      <exclusions>
        <exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
