<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>hep.asimov</groupId>
    <artifactId>asimov-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>asimov-onnx-ratios</artifactId>
  <description>ONNX networks as density ratios</description>

  <dependencies>
    <dependency>
      <groupId>hep.asimov</groupId>
      <artifactId>asimov-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.microsoft.onnxruntime</groupId>
      <artifactId>onnxruntime</artifactId>
      <version>1.29.0</version>
    </dependency>
  </dependencies>
</project>
