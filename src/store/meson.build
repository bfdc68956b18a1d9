store_library = static_library('store', files('file.c', 'record.c', 'state.c', 'state_file.c'), dependencies: base)
store = declare_dependency(link_with: store_library, dependencies: base)
