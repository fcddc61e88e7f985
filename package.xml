<?xml version="1.0"?>
<package format="3">
  <name>cordon</name>
  <version>1.1.0</version>
  <description>Cover a perimeter or an area with k range sensors of the least radius.</description>
  <maintainer email="cordon@example.invalid">The cordon authors</maintainer>
  <license>MIT</license>

  <buildtool_depend>cmake</buildtool_depend>
  <build_depend>libboost-dev</build_depend>
  <build_export_depend>libboost-dev</build_export_depend>

  <!-- For cordon::io and the program. They also need Debian's libstb-dev and libminizip-dev, for
       which rosdep has no keys. Without those two, only the library is built. -->
  <depend>nlohmann-json-dev</depend>
  <depend>pugixml-dev</depend>
  <depend>yaml-cpp</depend>
  <depend>zlib</depend>
  <depend>libgdal-dev</depend>
  <build_depend>cli11</build_depend>

  <export>
    <build_type>cmake</build_type>
  </export>
</package>
