export default function RulesPanel() {
  return null;
}
