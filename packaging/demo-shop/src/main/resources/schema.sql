create table base_site (uid varchar primary key, name varchar, channel varchar, default_language varchar);
create table term (kind varchar, code varchar, name varchar, primary key (kind, code));

create table base_store (uid varchar primary key, name varchar, payment_provider varchar, express_checkout boolean);
create table delivery_mode (code varchar primary key, base_store varchar, name varchar, cost decimal(10, 2));
create table point_of_service (name varchar primary key, base_store varchar, display_name varchar, town varchar);
create table opening_day (
  store varchar, week_day varchar, opening_time varchar, closing_time varchar, primary key (store, week_day));

create table category (code varchar primary key, name varchar);
create table product (
  code varchar primary key, name varchar, summary varchar, manufacturer varchar, category varchar, base_product varchar);
create table price (
  product varchar, price_group varchar, min_quantity int, amount decimal(10, 2),
  primary key (product, price_group, min_quantity));
create table stock (product varchar primary key, available int);
create table image (
  product varchar, url varchar, format varchar, image_type varchar, alt_text varchar, gallery_index int,
  primary key (product, url));
create table feature (product varchar, name varchar, feature_value varchar, primary key (product, name));
create table data_sheet (product varchar primary key, title varchar, pages int, energy_class varchar);
create table promotion (code varchar primary key, title varchar, category varchar, starts timestamp with time zone);
create table cms_component (uid varchar primary key, page varchar, title varchar, content varchar);

create table customer (uid varchar primary key, name varchar, mail varchar, price_group varchar);
create table address (
  id varchar primary key, customer varchar references customer on delete cascade,
  line1 varchar, town varchar, postal_code varchar);
create table review (
  id identity primary key, product varchar references product, customer varchar references customer on delete cascade,
  headline varchar, rating int);
create table cart (id identity primary key, code varchar unique, owner varchar, placed boolean default false);
create table cart_entry (
  cart varchar references cart (code) on delete cascade, entry_number int, product varchar, quantity int,
  unit_price decimal(10, 2), primary key (cart, entry_number));
