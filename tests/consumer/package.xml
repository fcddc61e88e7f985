<?xml version="1.0"?>
<package format="3">
  <name>consumer</name>
  <version>1.0.0</version>
  <description>A package that uses cordon.</description>
  <maintainer email="cordon@example.invalid">The cordon authors</maintainer>
  <license>MIT</license>
  <buildtool_depend>cmake</buildtool_depend>
  <depend>cordon</depend>
  <export>
    <build_type>cmake</build_type>
  </export>
</package>
