{{ book_table('co_borrowers') }}
