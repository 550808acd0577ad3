<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pcst</groupId>
    <artifactId>pcst-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>pcst-concert-stand-in</artifactId>
  <name>PCST Concert stand-in</name>
  <description>For tests only: the part of IBM's Concert API that generated code uses, forwarding to a real solver.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.pcst</groupId>
      <artifactId>pcst-runtime</artifactId>
    </dependency>
  </dependencies>
</project>
