"use strict";

const FIELDS = "products(code,name,summary,purchasable,price(formattedValue),images(url))";
const element = (id) => document.getElementById(id);
let cartCode;

async function call(path, body) {
  const post = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const reply = await fetch(`v2/electronics/${path}`, body ? post : {});
  const json = await reply.json();
  if (!reply.ok) {
    throw new Error(json.errors.map((error) => error.message).join(" "));
  }
  return json;
}

async function showingErrors(action) {
  element("message").textContent = "";
  try {
    await action();
  } catch (error) {
    element("message").textContent = error.message;
  }
}

async function addToCart(productCode) {
  cartCode ??= (await call("users/anonymous/carts?fields=code", {})).code;
  await call(`users/anonymous/carts/${cartCode}/entries?fields=quantity`, { productCode, quantity: 1 });
  const cart = await call(`users/anonymous/carts/${cartCode}?fields=totalPrice(formattedValue)`);
  element("cart").textContent = `Cart: ${cart.totalPrice.formattedValue}`;
}

function card(product) {
  const card = element("product").content.cloneNode(true);
  card.querySelector("img").src = product.images[0].url;
  card.querySelector("h2").textContent = product.name;
  card.querySelector("p").textContent = product.summary;
  card.querySelector("strong").textContent = product.price.formattedValue;
  card.querySelector("button").onclick = () => showingErrors(() => addToCart(product.code));
  return card;
}

async function search() {
  const query = element("search").value;
  const { products } = await call(`products/search?${new URLSearchParams({ query, fields: FIELDS })}`);
  if (query === element("search").value) {
    const cards = products.filter((product) => product.purchasable).map(card);
    element("products").replaceChildren(...(cards.length ? cards : ["No product matches."]));
  }
}

element("search").oninput = () => showingErrors(search);
showingErrors(search);
