# Compiles each .pyx file into a module of its own. pip runs this through
# scikit-build-core.
cmake_minimum_required(VERSION 3.21)
project(coalign LANGUAGES C)

find_package(Python REQUIRED COMPONENTS Interpreter Development.Module)
if(SKBUILD_SOABI) # For another processor, it is not that of the Python that builds.
  set(Python_SOABI ${SKBUILD_SOABI})
endif()
get_filename_component(SOURCES .. ABSOLUTE)
set(GENERATED ${CMAKE_CURRENT_BINARY_DIR}/generated)
set(TRANSLATOR ${CMAKE_CURRENT_SOURCE_DIR}/translate.py)

file(GLOB_RECURSE pyx_files CONFIGURE_DEPENDS RELATIVE ${SOURCES} ${SOURCES}/coalign/*.pyx)
list(TRANSFORM pyx_files REPLACE "\\.pyx$" "" OUTPUT_VARIABLE modules)

# A wheel needs every module, so one call of Cython translates them all.
if(SKBUILD_STATE STREQUAL "wheel")
  string(REPLACE "/" "." targets "${modules}")
  list(TRANSFORM targets REPLACE ".+" "${GENERATED}/\\0.c" OUTPUT_VARIABLE c_files)
  file(GLOB_RECURSE inputs ${SOURCES}/coalign/*.pyx ${SOURCES}/coalign/*.px[di])
  add_custom_command(
    OUTPUT ${c_files}
    COMMAND Python::Interpreter ${TRANSLATOR} ${SOURCES} ${GENERATED} ${targets}
    DEPENDS ${TRANSLATOR} ${inputs}
    VERBATIM)
  # Without a target of its own, Make would run that command once for each module.
  add_custom_target(translate DEPENDS ${c_files})
endif()

function(add_cython_module module)
  string(REPLACE "/" "." target ${module})
  get_filename_component(folder ${module} DIRECTORY)
  get_filename_component(name ${module} NAME)
  python_add_library(${target} MODULE WITH_SOABI ${GENERATED}/${target}.c)
  target_include_directories(${target} PRIVATE ${SOURCES}/coalign/_engine)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name})
  if(SKBUILD_STATE STREQUAL "wheel")
    add_dependencies(${target} translate)
    set(built ${CMAKE_CURRENT_BINARY_DIR}/${folder})
    install(TARGETS ${target} DESTINATION ${folder})
  else() # An editable install, or CMake by hand: each module has a rule, and lies beside its source.
    add_custom_command(
      OUTPUT ${GENERATED}/${target}.c
      COMMAND Python::Interpreter ${TRANSLATOR} ${SOURCES} ${GENERATED} ${target}
      DEPENDS ${TRANSLATOR} ${SOURCES}/${module}.pyx
      DEPFILE ${GENERATED}/${target}.c.dep
      VERBATIM)
    set(built ${SOURCES}/${folder})
  endif()
  # The empty expression keeps a generator from adding a folder for each configuration.
  set_target_properties(${target} PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${built}$<0:>")
endfunction()

foreach(module ${modules})
  add_cython_module(${module})
endforeach()

# The slowest files to compile. As a target of their own, they need not wait for Cython.
file(GLOB vector_sources ${SOURCES}/coalign/_engine/fills/loops/*.c)
add_library(vector_loops OBJECT ${vector_sources})
set_target_properties(vector_loops PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_link_libraries(coalign._engine.solver PRIVATE vector_loops)

# These loop over three steps at every cell, and GCC's own limit leaves such loops rolled up.
if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
  foreach(target trace.trace fills.wavefront.wavefront_fill fills.scalar dag.minimise)
    target_compile_options(coalign._engine.${target} PRIVATE
      --param=max-completely-peeled-insns=2000 --param=max-peel-branches=200 -fno-tree-vectorize)
  endforeach()
endif()
# The trace relies on a copy of its inline functions for each constant that they are given.
target_compile_definitions(coalign._engine.trace.trace PRIVATE
  "CYTHON_INLINE=inline __attribute__((always_inline))")
