dayend:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: "{{ env_var('DAYEND_DATABASE', 'warehouse.duckdb') }}"
      # One model at a time: DuckDB already spreads each query over every core.
      threads: 1
      config_options:
        # BI drivers built on DuckDB 1.x cannot open the newer default format.
        storage_compatibility_version: v1.0.0
        autoinstall_known_extensions: false
        preserve_insertion_order: false
        memory_limit: "{{ env_var('DAYEND_MEMORY_LIMIT', '4GB') }}"

    # Spark inside the dbt process. `dayend run --engine spark` uses this one.
    spark:
      type: spark
      method: session
      host: 127.0.0.1
      schema: "{{ env_var('DAYEND_SPARK_SCHEMA', 'dayend') }}"
      threads: 2

    # A lender's cluster, through its Thrift server.
    cluster:
      type: spark
      method: thrift
      host: "{{ env_var('DAYEND_SPARK_HOST', '127.0.0.1') }}"
      port: "{{ env_var('DAYEND_SPARK_PORT', '10000') | int }}"
      user: "{{ env_var('DAYEND_SPARK_USER', 'dayend') }}"
      schema: "{{ env_var('DAYEND_SPARK_SCHEMA', 'dayend') }}"
      threads: 4
