<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pcst.it</groupId>
    <artifactId>cplex</artifactId>
    <version>1.0-SNAPSHOT</version>
  </parent>

  <artifactId>concert</artifactId>

  <build>
    <resources>
      <resource>
        <directory>${standIn.target}/classes</directory>
      </resource>
    </resources>
  </build>
</project>
