with facilities as (
    {{ book_table('facilities') }}
)

select
    facility_id,
    customer_id,
    facility_type,
    facility_type in ('cash_credit', 'overdraft') as is_revolving,
    facility_type in ('letter_of_credit', 'guarantee') as is_contingent,
    facility_type in ('term_loan', 'crop_loan', 'lease', 'hire_purchase', 'bill', 'investment') as takes_terms,
    coalesce(facility_type not in ('letter_of_credit', 'guarantee') and crop_season_months between 1 and 120, false)
        as has_crop_season,
    opened_on,
    case when closed_on <= {{ as_of() }} then closed_on end as closed_on,
    sanctioned_amount,
    branch,
    product,
    coalesce(sector, 'other') as sector,
    crop_season_months,
    exemption,
    coalesce(is_unsecured, false) as is_unsecured,
    coalesce(is_infrastructure, false) as is_infrastructure,
    coalesce(has_escrow, false) as has_escrow,
    original_dcco,
    cover_scheme,
    cover_percent,
    cover_cap,
    interest_rate,
    nullif(instalment, 0) as instalment,
    nullif(instalment_count, 0) as instalment_count,
    first_due_on,
    frequency,
    repayment_type,
    day_count,
    interest_before_first_due,
    holiday_rule,
    dues_at_month_end,
    asset_cost,
    financial_closure_on,
    is_priority_sector,
    economic_sector,
    ecl_category,
    ccf_percent,
    effective_rate,
    case
        when crilc_product is not null then crilc_product
        when facility_type in ('cash_credit', 'overdraft') then 'cash_credit'
        when facility_type = 'bill' then 'inland_bills'
        when facility_type in ('term_loan', 'letter_of_credit', 'guarantee') then facility_type
        else 'other'
    end as crilc_product,
    source_file,
    source_row
from facilities
