source: cafe
currency: GBP
time_zone: Europe/London
columns:
  date: Date
  time: Time
  store: Location
  staff: Employee
  receipt: Transaction ID
  sku: SKU
  name: Item
  category: Category
  quantity: Qty
  total: Net Sales
  discount: Discounts
  tax: Tax
attributes:
  payment: Tender
  dining: Dining Option
