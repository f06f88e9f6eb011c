with openings as (
    {{ book_table('openings') }}
)

select
    facility_id,
    opening_date,
    outstanding,
    -- With no age from which to estimate the arrears, the interest overdue is all that is known of them.
    case
        when overdue_amount is not null or overdue_since is not null or dpd > 0 or instalments_overdue > 0
            then overdue_amount
        else nullif(overdue_interest, 0)
    end as overdue_amount,
    overdue_interest,
    coalesce(overdue_since, case when dpd between 1 and 99999 then opening_date - dpd + 1 end) as overdue_since,
    coalesce(is_npa, npa_date is not null) as is_npa,
    npa_date,
    advance_paid,
    nullif(instalments_overdue, 0) as instalments_overdue,
    source_file,
    source_row
from openings
where opening_date <= {{ as_of() }}
