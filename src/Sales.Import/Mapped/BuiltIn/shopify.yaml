# Shopify's orders export. Revenue is each order's Subtotal, less any tax in its prices, its gift cards and its refunds.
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
per_receipt:
  discount: Discount Amount
  subtotal: Subtotal
  shipping: Shipping
  tax: Taxes
  total: Total
  refunded: Refunded Amount
attributes:
  payment: Payment Method
  channel: Source
  vendor: Vendor
fill_down: [Created at, Currency, Location, Employee, Financial Status, Cancelled at, Refunded Amount, Payment Method, Source]
leave_out:
  - as: voids
    when: {Financial Status: voided}
  - as: voids
    when: {Cancelled at: "*"}
  # Where the column of amounts has been deleted, the status still tells a whole refund.
  - as: refunded orders
    when: {Financial Status: refunded, Refunded Amount: ""}
  - as: tips
    when:
      Lineitem name: [Tip, Trinkgeld, Pourboire, Propina, Gorjeta, Mancia, Fooi]
      Lineitem sku: ""
      Lineitem requires shipping: [false, ""]
  # The export does not mark a gift card, but one is never taxed or shipped, as a card holder would be.
  - as: gift cards
    when:
      Lineitem name:
        - "*gift card*"
        - "*giftcard*"
        - "*gift voucher*"
        - "*gift certificate*"
        - "*Geschenkgutschein*"
        - "*Geschenkkarte*"
        - "*carte*cadeau*"
        - "*tarjeta*regalo*"
        - "*cartão*presente*"
        - "*buono regalo*"
        - "*cadeaubon*"
        - "*presentkort*"
        - "*gavekort*"
        - "*ギフトカード*"
      Lineitem taxable: [false, ""]
      Lineitem requires shipping: [false, ""]
optional_columns:
  [Lineitem sku, Lineitem discount, Lineitem taxable, Lineitem requires shipping, Currency, Location, Employee, Financial Status,
   Cancelled at, Discount Amount, Subtotal, Shipping, Taxes, Total, Refunded Amount, Payment Method, Source, Vendor]
