{{ unsheltered_days(ref('int_contagion_shelters')) }}
