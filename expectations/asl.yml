include: [stock_year, fish]
expectations: []
