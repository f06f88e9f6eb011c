with owed as (
    select
        links.spell_group,
        links.facility_id,
        calendar.calendar_date,
        greatest(
            coalesce(overdue.overdue_amount, 0),
            least(coalesce(unserviced.unserviced_interest, 0), days.balance),
            -- A window with no credit at all is cured by a paisa.
            case
                when windows.facility_id is not null
                    then least(greatest(windows.window_interest - windows.window_credits, 0.01), days.balance)
            end
        ) as amount
    from {{ ref('int_spell_links') }} as links
    inner join {{ ref('dim_date') }} as calendar on calendar.calendar_date between links.from_date and links.to_date
    {%- for join, alias, model in [
        ('inner', 'days', 'int_ledger_days'),
        ('left', 'overdue', 'int_overdue_spans'),
        ('left', 'unserviced', 'int_unserviced_interest'),
        ('left', 'windows', 'int_failed_windows'),
    ] %}
        {{ join }} join {{ ref(model) }} as {{ alias }}
            on
                links.facility_id = {{ alias }}.facility_id
                and calendar.calendar_date between {{ alias }}.from_date and {{ alias }}.to_date
    {%- endfor %}
)

select spell_group, facility_id, calendar_date, {{ money('amount') }} as amount
from owed
where amount > 0
