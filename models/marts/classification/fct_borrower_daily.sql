{{ config(materialized='view') }}

{{ borrower_days(ref('fct_facility_daily')) }}
