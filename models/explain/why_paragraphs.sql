select bank_paragraph, paragraph from {{ ref('int_paragraphs') }}
