# Shopify's orders export. Revenue is price x quantity less the line's own discount.
source: shopify
time_zone: offset
store: Online store
columns:
  sku: [Lineitem sku, Lineitem name]
  name: Lineitem name
  quantity: Lineitem quantity
  unit_price: Lineitem price
  discount: Lineitem discount
  date: Created at
  currency: Currency
  store: Location
  staff: Employee
  receipt: Name
fill_down: [Created at, Currency, Location, Employee, Financial Status, Cancelled at]
skip_when:
  Financial Status: voided
  Cancelled at: "*"
optional_columns: [Location, Employee, Financial Status, Cancelled at]
