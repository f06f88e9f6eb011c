{# Every row meets every condition, in one pass. A condition that comes out null fails. #}
{% test holds(model, conditions) %}
    select 1 as failure
    from {{ model }}
    where not coalesce(({{ conditions | join(') and (') }}), false)
{% endtest %}
