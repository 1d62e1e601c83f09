include: [stock_year, when_where, fish]
expectations: []
