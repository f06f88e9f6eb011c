with totals as (
    select
        {{ total('outstanding', "status != 'NPA'") }} as standard,
        {{ total('outstanding', "status = 'NPA'") }} as gross_npa,
        {{ total('outstanding') }} as gross_advances,
        {{ total('outstanding - provision_base', "status = 'NPA'") }} as unrealised,
        {{ total('provision', "status = 'NPA'") }} as npa_provisions,
        {{ total('provision', "status != 'NPA'") }} as standard_provisions
    from {{ ref('int_advances') }}
),

written_off as (
    select {{ total('written_off') }} as written_off from {{ ref('int_borrower_write_offs') }}
),

figures as (
    select
        totals.*,
        written_off.written_off,
        totals.gross_advances - totals.unrealised - totals.npa_provisions as net_advances,
        totals.gross_npa - totals.unrealised - totals.npa_provisions as net_npa
    from totals
    cross join written_off
)

{%- set lines = [
    ('standard_advances', 'Standard advances', 'standard', none),
    ('gross_npa', 'Gross NPAs', 'gross_npa', none),
    ('gross_advances', 'Gross advances (1 + 2)', 'gross_advances', none),
    ('gross_npa_ratio', 'Gross NPAs as a percentage of gross advances (2 / 3)', 'gross_npa', 'gross_advances'),
    ('unrealised_interest', 'Less: unrealised interest on NPAs', 'unrealised', none),
    ('npa_provisions', 'Less: provisions on NPAs', 'npa_provisions', none),
    ('net_advances', 'Net advances (3 - 5 - 6)', 'net_advances', none),
    ('net_npa', 'Net NPAs (2 - 5 - 6)', 'net_npa', none),
    ('net_npa_ratio', 'Net NPAs as a percentage of net advances (8 / 7)', 'net_npa', 'net_advances'),
    ('provision_coverage', 'Provision coverage (6 / 2)', 'npa_provisions', 'gross_npa'),
    ('gross_npa_ex_interest', 'Gross NPAs without unrealised interest (2 - 5; CB 134)', 'gross_npa - unrealised', none),
    ('gross_npa_ex_interest_ratio', 'The same as a percentage of gross advances (11 / (3 - 5))',
        'gross_npa - unrealised', 'gross_advances - unrealised'),
    ('standard_provisions', 'Provisions on standard assets', 'standard_provisions', none),
    ('written_off', 'Cumulative write-offs not yet cleared', 'written_off', none),
] %}

{% for item, particulars, figure, out_of in lines -%}
    select
        {{ loop.index }} as line_number,
        '{{ item }}' as item,
        '{{ particulars }}' as particulars,
        {{ money('null' if out_of else figure) }} as amount,
        {{ as_percent(figure, out_of) if out_of else money('null') }} as percent
    from figures
    {{ 'union all' if not loop.last }}
{% endfor %}
