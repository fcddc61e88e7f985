<?xml version="1.0"?>
<package format="3">
  <name>cordon</name>
  <version>1.0.0</version>
  <description>Cover a perimeter or an area with k range sensors of the least radius.</description>
  <maintainer email="cordon@example.invalid">The cordon authors</maintainer>
  <license>MIT</license>

  <buildtool_depend>cmake</buildtool_depend>
  <build_depend>libboost-dev</build_depend>
  <build_export_depend>libboost-dev</build_export_depend>

  <export>
    <build_type>cmake</build_type>
  </export>
</package>
