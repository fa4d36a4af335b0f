<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.npdal</groupId>
    <artifactId>npdal</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>npdal-factor</artifactId>
  <description>Whatever factors a matrix: sparse factorizations, and the interior-point steps built on them.</description>

  <dependencies>
    <dependency>
      <groupId>org.npdal</groupId>
      <artifactId>npdal-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
    </dependency>
  </dependencies>
</project>
