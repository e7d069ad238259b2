# Compiles each .pyx file of the engine into a module of its own. pip runs this through
# scikit-build-core.
cmake_minimum_required(VERSION 3.21)
project(coalign LANGUAGES C)

find_package(Python REQUIRED COMPONENTS Interpreter Development.Module)
get_filename_component(SOURCES .. ABSOLUTE)

function(add_cython_module pyx)
  string(REGEX REPLACE "\\.pyx$" "" module ${pyx})
  string(REPLACE "/" "." target ${module})
  get_filename_component(folder ${module} DIRECTORY)
  get_filename_component(name ${module} NAME)
  set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated/${target}.c)
  add_custom_command(
    OUTPUT ${generated}
    COMMAND Python::Interpreter -m cython -3 --depfile -I ${SOURCES} ${SOURCES}/${pyx} -o ${generated}
            -X boundscheck=False,wraparound=False,cdivision=True,initializedcheck=False
            -X auto_pickle=False,autotestdict=False,binding=False
    DEPENDS ${SOURCES}/${pyx}
    DEPFILE ${generated}.dep
    VERBATIM)
  python_add_library(${target} MODULE WITH_SOABI ${generated})
  target_include_directories(${target} PRIVATE ${SOURCES}/coalign/_engine)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name})
  if(SKBUILD_STATE STREQUAL "wheel")
    set(built ${CMAKE_CURRENT_BINARY_DIR}/${folder})
    install(TARGETS ${target} DESTINATION ${folder})
  else() # An editable install, or CMake by hand: the module lies beside its source.
    set(built ${SOURCES}/${folder})
  endif()
  # The empty expression keeps a generator from adding a folder for each configuration.
  set_target_properties(${target} PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${built}$<0:>")
endfunction()

file(GLOB_RECURSE modules CONFIGURE_DEPENDS RELATIVE ${SOURCES} ${SOURCES}/coalign/*.pyx)
foreach(pyx ${modules})
  add_cython_module(${pyx})
endforeach()

file(GLOB vector_loops ${SOURCES}/coalign/_engine/vector/*.c)
target_sources(coalign._engine.solver PRIVATE ${vector_loops})
# These loop over three steps at every cell, and GCC's own limit leaves such loops rolled up.
if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
  foreach(target trace fills.similar fills.scalar dag.minimise)
    target_compile_options(coalign._engine.${target} PRIVATE
      --param=max-completely-peeled-insns=2000 --param=max-peel-branches=200 -fno-tree-vectorize)
  endforeach()
endif()
# The trace relies on a copy of its inline functions for each constant that they are given.
target_compile_definitions(coalign._engine.trace PRIVATE
  "CYTHON_INLINE=inline __attribute__((always_inline))")
