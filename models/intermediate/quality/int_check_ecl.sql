with facilities as (
    select * from {{ ref('int_ecl_facilities') }}
),

allowances as (
    select allowances.*, facilities.is_category_assumed, facilities.discount_percent
    from {{ ref('int_allowances') }} as allowances
    inner join facilities on allowances.facility_id = facilities.facility_id
    where allowances.purpose = 'position'
),

unread as (
    select source_file, 'ecl_parameters' as subject from {{ ref('stg_ecl_parameters') }}
    union all
    select source_file, event || ' events' as subject from {{ ref('stg_events') }}
    where event in ('credit_impaired', 'sicr', 'sicr_cleared', 'sicr_rebutted')
    union all
    select source_file, 'ecl_category, ccf_percent and effective_rate' as subject from {{ ref('stg_facilities') }}
    where ecl_category is not null or coalesce(ccf_percent, effective_rate) is not null
)

{% for check, condition, message in [
    ('ecl_is_minimum', 'estimate is null and floor_amount is not null',
        'No ecl_parameters cover {count(*)} facilities, so their allowance is the minimum of RBI and not an estimate'),
    ('ecl_not_known', 'allowance is null',
        'No ecl_parameters cover {count(*)} facilities, and no floor applies, so their allowance is not known'),
    ('ecl_category_assumed', 'is_category_assumed and floor_amount is not null',
        '{count(*)} facilities have no ecl_category and nothing that implies one, so they take the floors
            of other loans'),
    ('ecl_not_discounted', 'segment is not null and stage < 3 and discount_percent is null',
        '{count(*)} facilities have no effective_rate or interest_rate, so their expected loss is not discounted'),
] -%}
    select
        {{ finding('warning', check) }},
        {{ sentence(message) }} as message
    from allowances
    where {{ condition }}
    having count(*) > 0
    union all
{% endfor %}
select
    {{ finding('warning', 'ecl_segment_unused', 'given') }},
    {{ sentence('Segment {given.segment} of ecl_parameters is neither a product in the book, nor a
        category, nor all') }}
from {{ ref('stg_ecl_parameters') }} as given
anti join facilities on given.segment = facilities.product
anti join {{ ref('ecl_floors') }} as floors on given.segment = floors.category
where given.year = 1 and given.segment != 'all' and exists (select 1 from {{ ref('int_ecl_parameters') }})

union all
select
    'info' as severity,
    'ecl_is_off' as check_name,
    source_file,
    cast(null as bigint) as source_row,
    {{ sentence('ECL is off, so {subject} have no effect. Set ecl: true for a dry run') }} as message
from unread
where not exists (select 1 from {{ ref('int_ecl_parameters') }})
group by source_file, subject
