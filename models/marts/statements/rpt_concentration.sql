with figures as (
    {{ as_items(ref('int_concentration'), [
        'gross_advances', 'top_advances', 'top_exposure', 'top_4_npas', 'top_20_npas',
        ('top_advances_ratio', as_percent('top_advances', 'gross_advances')),
        ('top_exposure_ratio', as_percent('top_exposure', 'exposure')),
        ('top_20_npas_ratio', as_percent('top_20_npas', 'gross_npa')),
    ]) }}
)

{{ laid_out("'concentration'", 'figures') }}
