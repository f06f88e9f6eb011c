with flags as (
    {%- for rule in [
        'period_end_credit', 'fresh_loan', 'own_transfer', 'excess_dodged', 'silent_excess', 'waiver_upgrade',
        'above_schedule',
    ] %}
        select flag, facility_id, flag_date, amount, detail from {{ ref('int_flag_' ~ rule) }}
        {{ 'union all' if not loop.last }}
    {%- endfor %}
)

select
    flags.flag,
    flags.facility_id,
    facilities.borrower_id,
    flags.flag_date,
    {{ money('flags.amount') }} as amount,
    flags.detail
from flags
inner join {{ ref('int_facilities') }} as facilities on flags.facility_id = facilities.facility_id
