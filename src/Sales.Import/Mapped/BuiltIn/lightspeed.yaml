# Lightspeed Retail's "Lines" report. Revenue is Subtotal less Discount, before tax.
source: lightspeed
# The report names no zone. Business dates and hours are right whichever this is.
time_zone: UTC
store: Lightspeed
columns:
  name: Description
  category: Category
  quantity: Qty
  total: Subtotal - Discount
  discount: Discount
  # Tax is a rate. Total has the tax as the till rounded it.
  tax: Total - Subtotal + Discount
  tax_percent: Tax
  date: Date
  store: Shop
  staff: Employee
  receipt: ID
optional_columns: [Category, Qty, Total, Tax, Shop, Employee, ID]
