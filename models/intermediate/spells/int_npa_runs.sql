with runs as (
    select
        facilities.facility_id,
        facilities.borrower_id,
        spells.spell_group,
        {{ shared_span('spells', 'facilities', 'unsheltered') }},
        spells.from_date as npa_date,
        spells.npa_reason,
        spells.npa_facility_id
    from {{ ref('int_npa_spells') }} as spells
    inner join {{ ref('int_facilities') }} as facilities on spells.spell_group = facilities.spell_group
    left join {{ ref('int_unsheltered_spans') }} as unsheltered on facilities.facility_id = unsheltered.facility_id
)

select * from runs
where from_date <= to_date
