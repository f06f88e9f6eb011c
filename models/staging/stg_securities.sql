with securities as (
    {{ book_table('securities') }}
)

select
    facility_id,
    coalesce(security_id, '') as security_id,
    valued_on,
    realisable_value,
    coalesce(assessed_value, realisable_value) as assessed_value,
    source_file,
    source_row
from securities
where valued_on <= {{ as_of() }}
