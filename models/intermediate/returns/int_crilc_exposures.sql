{{ config(materialized='view') }}

select
    exposures.*,
    case
        when customers.is_bank and {{ flag_setting('crilc_exclude_banks') }} then 'bank'
        when exposures.facility_type = 'crop_loan' and {{ flag_setting('crilc_exclude_crop_loans') }} then 'crop_loan'
    end as excluded_as
from {{ ref('int_exposure_spans') }} as exposures
left join {{ ref('stg_customers') }} as customers on exposures.customer_id = customers.customer_id
