<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.npdal</groupId>
    <artifactId>npdal</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>npdal-problems</artifactId>
  <description>Problem families, their files and kernels, and the default method.</description>

  <dependencies>
    <dependency>
      <groupId>org.npdal</groupId>
      <artifactId>npdal-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.npdal</groupId>
      <artifactId>npdal-factor</artifactId>
    </dependency>
    <dependency>
      <groupId>org.npdal</groupId>
      <artifactId>npdal-theory</artifactId>
    </dependency>
    <dependency>
      <groupId>org.nd4j</groupId>
      <artifactId>nd4j-native-platform</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tukaani</groupId>
      <artifactId>xz</artifactId>
      <version>1.12</version>
    </dependency>
    <dependency>
      <groupId>commons-io</groupId>
      <artifactId>commons-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <version>1.14.1</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
