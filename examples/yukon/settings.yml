yukon-chinook:
  name: Canadian-origin Yukon River Chinook salmon
