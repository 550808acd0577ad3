<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pcst</groupId>
    <artifactId>pcst-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>pcst-language-server</artifactId>
  <name>PCST language server</name>
  <description>Editor support. The solvers are not on its class path.</description>

  <dependencies>
    <dependency>
      <groupId>org.pcst</groupId>
      <artifactId>pcst-compiler</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.lsp4j</groupId>
      <artifactId>org.eclipse.lsp4j</artifactId>
      <version>1.0.0</version>
    </dependency>
    <dependency>
      <groupId>org.pcst</groupId>
      <artifactId>pcst-runtime-core</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
